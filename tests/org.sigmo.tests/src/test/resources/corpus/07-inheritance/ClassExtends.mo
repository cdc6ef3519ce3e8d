// A package replaces its inherited classes by extensions, which the inherited text then uses.
// want: props.d(1) = 6; props.T(1) = 3; twice(1) = 12; n(1) = 2; quiet
model ClassExtends
  partial package Medium
    constant Integer count = 1;
    replaceable record State
    end State;
    replaceable partial model Properties
      Real T, d;
    end Properties;
    replaceable partial function density
      input State s;
      output Real d;
    end density;
    function doubled
      input State s;
      output Real y = 2*density(s);
    end doubled;
  end Medium;
  package Gas
    extends Medium(count = 2);
    redeclare record extends State
      Real T;
    end State;
    redeclare model extends Properties
    equation
      d = density(State(T));
    end Properties;
    redeclare function extends density
    algorithm
      d := 2*s.T;
    end density;
  end Gas;
  replaceable package M = Gas constrainedby Medium;
  M.Properties props(T = 3*time);
  Real twice = M.doubled(M.State(props.T));
  Integer n = M.count;
end ClassExtends;
