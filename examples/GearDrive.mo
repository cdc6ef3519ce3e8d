model GearDrive "A speed-controlled motor turns a load through a rigid gear and an elastic shaft"
  connector Flange "The end of a shaft"
    Real phi(unit = "rad") "Angle";
    flow Real tau(unit = "N.m") "Torque into the component";
    annotation(Icon(graphics = {Ellipse(extent = {{-100, -100}, {100, 100}}, fillColor = {90, 100, 115}, fillPattern = FillPattern.Solid)}));
  end Flange;

  connector Input = input Real annotation(Icon(graphics = {
    Polygon(points = {{-100, 100}, {100, 0}, {-100, -100}}, lineColor = {20, 70, 140}, fillColor = {20, 70, 140}, fillPattern = FillPattern.Solid)}));
  connector Output = output Real annotation(Icon(graphics = {
    Polygon(points = {{-100, 100}, {100, 0}, {-100, -100}}, lineColor = {20, 70, 140}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid)}));

  partial block Named
    annotation(Icon(graphics = {Text(extent = {{-150, 135}, {150, 100}}, textString = "%name", textColor = {20, 70, 140})}));
  end Named;

  partial model TwoFlanges
    extends Named;
    Flange a annotation(Placement(transformation(extent = {{-110, -10}, {-90, 10}})));
    Flange b annotation(Placement(transformation(extent = {{90, -10}, {110, 10}})));
    annotation(Icon(graphics = {Line(points = {{-100, 0}, {100, 0}}, thickness = 0.5)}));
  end TwoFlanges;

  model Inertia
    extends TwoFlanges;
    parameter Real J(unit = "kg.m2") = 1;
    Real w(unit = "rad/s") "Speed";
  equation
    a.phi = b.phi;
    w = der(a.phi);
    J*der(w) = a.tau + b.tau;
    annotation(Icon(graphics = {
      Rectangle(extent = {{-40, 70}, {40, -70}}, radius = 8, fillColor = {225, 232, 240}, lineColor = {60, 70, 85}, fillPattern = FillPattern.HorizontalCylinder),
      Text(extent = {{-130, -85}, {130, -115}}, textString = "%J")}));
  end Inertia;

  model Gear "Rigid, so that it ties the inertias on its two sides together"
    extends TwoFlanges;
    parameter Real ratio = 1;
  equation
    a.phi = ratio*b.phi;
    0 = ratio*a.tau + b.tau;
    annotation(Icon(graphics = {
      Ellipse(extent = {{-75, 25}, {-25, -25}}, fillColor = {225, 232, 240}, fillPattern = FillPattern.Solid, lineThickness = 0.5),
      Ellipse(extent = {{-25, 52}, {79, -52}}, fillColor = {225, 232, 240}, fillPattern = FillPattern.Solid, lineThickness = 0.5),
      Text(extent = {{-130, -85}, {130, -115}}, textString = "%ratio : 1")}));
  end Gear;

  model Shaft "Elastic and damped"
    extends TwoFlanges;
    parameter Real c(unit = "N.m/rad") = 1, d(unit = "N.m.s/rad") = 0;
    Real twist(unit = "rad");
  equation
    twist = b.phi - a.phi;
    b.tau = c*twist + d*der(twist);
    0 = a.tau + b.tau;
    annotation(Icon(graphics = {
      Rectangle(extent = {{-60, 8}, {60, -8}}, pattern = LinePattern.None, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid),
      Line(points = {{-60, 0}, {-50, 35}, {-30, -35}, {-10, 35}, {10, -35}, {30, 35}, {50, -35}, {60, 0}}, thickness = 0.5),
      Text(extent = {{-130, -85}, {130, -115}}, textString = "%c")}));
  end Shaft;

  model Motor "Gives the torque that is asked for, and measures its speed"
    extends Named;
    Input tau annotation(Placement(transformation(extent = {{-110, -15}, {-80, 15}})));
    Output w annotation(Placement(transformation(extent = {{-15, -15}, {15, 15}}, rotation = -90, origin = {0, -75})));
    Flange flange annotation(Placement(transformation(extent = {{90, -10}, {110, 10}})));
  equation
    flange.tau = -tau;
    w = der(flange.phi);
    annotation(Icon(graphics = {
      Line(points = {{60, 0}, {100, 0}}, thickness = 0.5),
      Rectangle(extent = {{-80, 60}, {60, -60}}, radius = 15, fillColor = {120, 175, 230}, lineColor = {20, 70, 140}, fillPattern = FillPattern.HorizontalCylinder),
      Text(extent = {{-70, 35}, {50, -35}}, textString = "M", textStyle = {TextStyle.Bold})}));
  end Motor;

  block SpeedControl "Proportional and integral"
    extends Named;
    parameter Real wanted = 100, k = 0.5, T = 0.2;
    Input w annotation(Placement(transformation(extent = {{-15, -15}, {15, 15}}, rotation = 90, origin = {0, -95})));
    Output tau annotation(Placement(transformation(extent = {{80, -15}, {110, 15}})));
    Real integral(start = 0, fixed = true);
  equation
    T*der(integral) = wanted - w;
    tau = k*(wanted - w + integral);
    annotation(Icon(graphics = {
      Rectangle(extent = {{-80, 80}, {80, -80}}, lineColor = {20, 70, 140}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid),
      Line(points = {{-55, -55}, {-55, -5}, {55, 55}}, color = {20, 70, 140}, thickness = 0.5)}));
  end SpeedControl;

  SpeedControl control annotation(Placement(transformation(extent = {{-100, -10}, {-80, 10}})));
  Motor motor annotation(Placement(transformation(extent = {{-70, -10}, {-50, 10}})));
  Inertia rotor(J = 0.01, a(phi(start = 0, fixed = true)), w(start = 0, fixed = true))
    annotation(Placement(transformation(extent = {{-40, -10}, {-20, 10}})));
  Gear gear(ratio = 10) annotation(Placement(transformation(extent = {{-10, -10}, {10, 10}})));
  Inertia wheel(J = 0.5) annotation(Placement(transformation(extent = {{20, -10}, {40, 10}})));
  Shaft shaft(c = 2000, d = 5, twist(start = 0, fixed = true)) annotation(Placement(transformation(extent = {{50, -10}, {70, 10}})));
  Inertia load(J = 3, w(start = 0, fixed = true)) annotation(Placement(transformation(extent = {{80, -10}, {100, 10}})));
equation
  connect(control.tau, motor.tau) annotation(Line(points = {{-80, 0}, {-70, 0}}, color = {20, 70, 140}));
  connect(motor.w, control.w) annotation(Line(points = {{-60, -8}, {-60, -24}, {-90, -24}, {-90, -10}}, color = {20, 70, 140}));
  connect(motor.flange, rotor.a) annotation(Line(points = {{-50, 0}, {-40, 0}}));
  connect(rotor.b, gear.a) annotation(Line(points = {{-20, 0}, {-10, 0}}));
  connect(gear.b, wheel.a) annotation(Line(points = {{10, 0}, {20, 0}}));
  connect(wheel.b, shaft.a) annotation(Line(points = {{40, 0}, {50, 0}}));
  connect(shaft.b, load.a) annotation(Line(points = {{70, 0}, {80, 0}}));
  annotation(experiment(StopTime = 2));
end GearDrive;
