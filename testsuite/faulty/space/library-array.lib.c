int weights[5] = { 1 };
