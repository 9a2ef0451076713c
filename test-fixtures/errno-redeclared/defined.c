int errno; // expect: errno-redeclared
