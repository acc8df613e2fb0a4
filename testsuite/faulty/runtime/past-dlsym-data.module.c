int counters[4];
