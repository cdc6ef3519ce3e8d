package Modelica "Stands in for the standard library, with just the names that the tutorial uses"
  package Units
    package SI
      type AngularVelocity = Real(unit = "rad/s");
    end SI;
  end Units;
  connector In = input Real;
  connector Out = output Real;
  connector Shaft
    Real phi;
    flow Real tau;
  end Shaft;
  partial model Between
    Shaft flange_a, flange_b;
  end Between;
  package Blocks
    package Sources
      block Step
        parameter Real height, startTime;
        Out y = if time >= startTime then height else 0;
      end Step;
    end Sources;
  end Blocks;
  package Mechanics
    package Rotational
      package Sources
        model Torque
          In tau;
          Shaft flange;
        equation
          tau + flange.tau = 0;
        end Torque;
      end Sources;
      package Components
        model Inertia
          extends Between;
          parameter Real J;
          Real phi = flange_a.phi, w = der(phi);
        equation
          flange_b.phi = phi;
          der(w) = (flange_a.tau + flange_b.tau)/J;
        end Inertia;
        model IdealGear
          extends Between;
          parameter Real ratio;
        equation
          flange_a.phi = ratio*flange_b.phi;
          flange_b.tau = -ratio*flange_a.tau;
        end IdealGear;
        model Damper
          extends Between;
          parameter Real d;
        equation
          flange_a.tau = d*der(flange_a.phi - flange_b.phi);
          flange_b.tau = -flange_a.tau;
        end Damper;
        model Fixed
          Shaft flange;
        equation
          flange.phi = 0;
        end Fixed;
      end Components;
    end Rotational;
  end Mechanics;
  annotation(version = "4.0.0");
end Modelica;
