\ A week's media budget, in thousands. The sales that each channel brings are unknown.
Maximize
 sales: 0 tv + 0 radio + 0 search + 0 social
Subject To
 budget: tv + radio + search + social <= 100
 tv_contract: tv >= 20
End
