\ A month in a synthetic furniture workshop.
\ The margins of the four products are placeholders: months.csv has a column for each, so they are estimated.
Maximize
 profit: 0 chairs + 0 tables + 0 shelves + 0 desks - 1500 second_shift - 1.5 bought_timber
Subject To
 bench_hours: 2.5 chairs + 7 tables + 3 shelves + 8 desks - 160 second_shift <= 480
 timber: 6 chairs + 28 tables + 15 shelves + 24 desks - bought_timber <= 1500
 finishing: chairs + 2 tables + 0.5 shelves + 3 desks <= 190
 dining_sets: chairs - 4 tables >= 0
Bounds
 chairs <= 140
 tables <= 30
 shelves <= 70
 desks <= 40
 bought_timber <= 600
General
 chairs tables shelves desks
Binary
 second_shift
End
