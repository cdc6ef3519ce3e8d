// Functions take and return Strings, Booleans and enumerations.
// want: ok(1) = 1; next(1) = 3; quiet
model TextAndEnumerations
  type Day = enumeration(mon, tue, wed);
  function after
    input Day d;
    output Day next = if d == Day.wed then Day.mon else Day(Integer(d) + 1);
  end after;
  function joined
    input String words[:];
    input Boolean spaced;
    output String text = "";
  algorithm
    for w in words loop
      text := text + (if spaced and text <> "" then " " else "") + w;
    end for;
  end joined;
  Day today = if time < 0.5 then Day.mon else Day.tue;
  Day next = after(today);
  Boolean ok = joined({"on", String(today)}, time > 0.5) == "on tue";
end TextAndEnumerations;
