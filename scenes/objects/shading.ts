import { type ColorRepresentation, DataTexture, LinearFilter, MeshMatcapMaterial } from 'three';

const SIDE = 64;

/** A lit sphere: a key light from the upper left, and a weak fill from the right. */
function litSphere(): DataTexture {
  const pixels = new Uint8Array(4 * SIDE * SIDE).fill(255);
  for (let k = 0; k < SIDE * SIDE; k++) {
    const [x, y] = [k % SIDE, Math.floor(k / SIDE)].map((index) => (2 * index + 1) / SIDE - 1);
    const z = Math.sqrt(Math.max(0, 1 - x * x - y * y));
    const key = Math.max(0, -0.35 * x + 0.62 * y + 0.7 * z);
    const fill = Math.max(0, 0.8 * x - 0.3 * y + 0.5 * z);
    pixels.fill(Math.min(255, 255 * (0.09 + 0.85 * key ** 1.5 + 0.16 * fill)), 4 * k, 4 * k + 3);
  }
  const texture = new DataTexture(pixels, SIDE, SIDE);
  texture.magFilter = texture.minFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

/** Shaded without lights, so that it looks the same in any scene. */
export const shadedMaterial = (color: ColorRepresentation = 'white'): MeshMatcapMaterial =>
  new MeshMatcapMaterial({ color, matcap: litSphere(), toneMapped: false });
