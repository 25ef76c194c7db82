// Marches each pixel's ray through the unit cube from front to back. Every step glows and absorbs.

export const VERTEX_SHADER = /* glsl */ `
  out vec3 exitPoint;
  flat out vec3 eye;
  flat out vec3 forward;
  flat out mat4 toClip;

  void main() {
    mat4 toCube = inverse(modelViewMatrix);
    exitPoint = position;
    eye = toCube[3].xyz;
    forward = -toCube[2].xyz;
    toClip = projectionMatrix * modelViewMatrix;
    gl_Position = toClip * vec4(position, 1.0);
  }
`;

export const FRAGMENT_SHADER = /* glsl */ `
  uniform highp sampler3D shares;
  uniform sampler2D colors;
  uniform float steps;
  in vec3 exitPoint;
  flat in vec3 eye;
  flat in vec3 forward;
  flat in mat4 toClip;

  void main() {
    vec3 way = normalize(isOrthographic ? forward : exitPoint - eye);
    vec3 toFaces = (0.5 + sign(way) * exitPoint) / max(abs(way), 1e-6);
    float depth = min(toFaces.x, min(toFaces.y, toFaces.z));
    if (!isOrthographic) depth = min(depth, distance(eye, exitPoint));
    vec3 entry = exitPoint - depth * way;

    // Neighbouring pixels start at different shares of a step, which hides the banding.
    float jitter = fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
    vec4 sum = vec4(0.0);
    for (float along = jitter / steps; along < depth && sum.a < 0.98; along += 1.0 / steps) {
      float share = textureLod(shares, entry + along * way + 0.5, 0.0).r;
      vec4 color = textureLod(colors, vec2((255.0 * share + 0.5) / 256.0, 0.5), 0.0);
      sum += (1.0 - sum.a) * (1.0 - exp(-ABSORPTION * color.a * color.a / steps)) * vec4(color.rgb, 1.0);
    }
    if (sum.a < 0.004) discard;
    gl_FragColor = vec4(sum.rgb / sum.a, sum.a);
    #include <colorspace_fragment>

    // The cube's far faces are drawn, so that a camera can go inside it. The depth written is that of the near faces,
    // so that only objects in front of the cube hide it.
    vec4 clip = toClip * vec4(entry, 1.0);
    gl_FragDepth = clip.w > 0.0 ? max(0.0, 0.5 + 0.5 * clip.z / clip.w) : 0.0;
  }
`;
