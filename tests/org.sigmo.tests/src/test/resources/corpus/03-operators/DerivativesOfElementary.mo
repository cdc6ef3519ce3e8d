// The derivatives of the elementary functions at 1/2.
// want: y[1](1) = 0.8775826; y[2](1) = -0.4794255; y[3](1) = 1.2984464; y[4](1) = 1.1547005;
//   y[5](1) = -1.1547005; y[6](1) = 0.8; y[7](1) = 0.8; y[8](1) = 1.127626; y[9](1) = 0.5210953;
//   y[10](1) = 0.7864477; y[11](1) = 1.6487213; y[12](1) = 2; y[13](1) = 0.868589;
//   y[14](1) = 0.7071068; y[15](1) = 0.2169777; y[16](1) = -4; y[17](1) = -1; y[18](1) = 1; quiet
model DerivativesOfElementary
  Real u = time/4 + 0.25;
  Real y[:] = 4*der({sin(u), cos(u), tan(u), asin(u), acos(u), atan(u), atan2(u, 1), sinh(u),
    cosh(u), tanh(u), exp(u), log(u), log10(u), sqrt(u), u^u, 1/u, abs(u - 2), max(u, 0)});
end DerivativesOfElementary;
