// The elementary functions at 1/2.
// want: y[1](1) = 0.4794255; y[2](1) = 0.8775826; y[3](1) = 0.5463025; y[4](1) = 0.5235988;
//   y[5](1) = 1.0471976; y[6](1) = 0.4636476; y[7](1) = 2.3561945; y[8](1) = 0.5210953;
//   y[9](1) = 1.127626; y[10](1) = 0.4621172; y[11](1) = 1.6487213; y[12](1) = -0.6931472;
//   y[13](1) = -0.30103; y[14](1) = 0.7071068; quiet
model Elementary
  Real u = time/2;
  Real y[:] = {sin(u), cos(u), tan(u), asin(u), acos(u), atan(u), atan2(u + 0.5, -1), sinh(u),
    cosh(u), tanh(u), exp(u), log(0.25 + u/2), log10(0.25 + u/2), sqrt(u)};
end Elementary;
