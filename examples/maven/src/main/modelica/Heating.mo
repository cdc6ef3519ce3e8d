package Heating
  model Room "A heated room that loses heat through its walls"
    parameter Real capacity(unit = "J/K") = 2e5;
    parameter Real conductance(unit = "W/K") = 60;
    parameter Real outside(unit = "K") = 278.15;
    input Real power(unit = "W", start = 1000);
    output Real T(unit = "K", start = 288.15, fixed = true);
  equation
    capacity*der(T) = power - conductance*(T - outside);
    annotation(experiment(StopTime = 7200));
  end Room;

  model ControlledRoom "The room with a thermostat"
    parameter Real setpoint(unit = "K") = 293.15;
    Room room(power = if on then 2000 else 0);
    output Boolean on(start = true, fixed = true);
  equation
    on = room.T < setpoint - 0.5 or pre(on) and room.T < setpoint + 0.5;
    annotation(experiment(StopTime = 7200));
  end ControlledRoom;
end Heating;
