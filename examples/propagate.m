function intensity = propagate(file)
% PROPAGATE  Propagates an exported screen to the ground in MATLAB or Octave, and prints S4 at each frequency.
%
%   striations export scintillation.h5 screen -o screen.mat
%   intensity = propagate('screen.mat');      % intensity(frequency, grid axes)
%
% The screen may have one or two axes, any layers and an oblique ray, but one time and one seed.
% The FFT wraps round, so the wave is faded out at the edges. The result is accurate in the middle half of each axis.

data = load(file);
n = [size(data.phase, 3), size(data.phase, 4)];
radiansPerSample = @(m) 2 * pi * ifftshift((0:m - 1) - floor(m / 2)) / m;
[kappa1, kappa2] = ndgrid(radiansPerSample(n(1)), radiansPerSample(n(2)));

normalSteps = data.attributes.normal_steps;
axisCount = size(normalSteps, 1);
metric = zeros(2);
metric(1:axisCount, 1:axisCount) = inv(normalSteps * normalSteps');
qSquared = metric(1, 1) * kappa1.^2 + 2 * metric(1, 2) * kappa1 .* kappa2 + metric(2, 2) * kappa2.^2;

steps = diff([data.layer; data.attributes.distance]);
intensity = zeros([numel(data.frequency), n]);
fade = @(m) sin(pi / 2 * min(1, 8 * min((1:m) - 0.5, m + 0.5 - (1:m)) / m)).^2;
edge = floor(n / 4);
for f = 1:numel(data.frequency)
  k = 2 * pi * data.frequency(f) / 299792458;
  field = fade(n(1))' * fade(n(2));
  for layer = 1:numel(steps)
    field = field .* exp(1i * double(reshape(data.phase(f, layer, :, :), n)));
    field = ifft2(fft2(field) .* exp(-0.5i * qSquared * steps(layer) / k));
  end
  intensity(f, :, :) = abs(field).^2;
  inside = intensity(f, 1 + edge(1):n(1) - edge(1), 1 + edge(2):n(2) - edge(2));
  fprintf('%g MHz: S4 = %.3f\n', data.frequency(f) / 1e6, std(inside(:), 1) / mean(inside(:)));
end
end
