// A function that is named through a component sees that component's modifiers.
// want: y(1) = 6; z(1) = 15; quiet
model FunctionThroughComponent
  model Scale
    constant Real k = 2;
    function apply
      input Real u;
      output Real y;
    algorithm
      y := k*u;
    end apply;
  end Scale;
  Scale two, five(k = 5);
  Real y = two.apply(3*time), z = five.apply(3*time);
end FunctionThroughComponent;
