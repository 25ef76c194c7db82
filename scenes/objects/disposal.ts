import { type Material, type Mesh, type Object3D, type ShaderMaterial, Sprite, Texture } from 'three';

function disposeMaterial(material: Material): void {
  const uniforms = Object.values((material as ShaderMaterial).uniforms ?? {}).map(({ value }) => value as unknown);
  for (const value of [...Object.values(material), ...uniforms]) if (value instanceof Texture) value.dispose();
  material.dispose();
}

/** Makes `dispose()` take the object out of its scene, and free all that it and its present children own. */
export function disposable<Root extends Object3D>(root: Root): Root {
  const parts: Object3D[] = [];
  root.traverse((part) => parts.push(part));
  // In older releases of three.js, most objects have no dispose() of their own.
  const steps = parts.map((part) => (Object.getPrototypeOf(part) as Partial<Object3D>).dispose?.bind(part));
  root.dispose = () => {
    root.removeFromParent();
    for (const part of parts as Partial<Mesh>[]) {
      // All sprites share one geometry.
      if (!(part instanceof Sprite)) part.geometry?.dispose();
      if (part.material) disposeMaterial(part.material as Material);
    }
    for (const step of steps) step?.();
  };
  return root;
}
