\ The margin on a hectare. Wheat sells at 200 a tonne, and fertiliser is priced by the kilogram.
Maximize
 margin: 200 wheat - 1.5 nitrogen - 2 phosphate
Subject To
 budget: 1.5 nitrogen + 2 phosphate <= 600
End
