int shared[6];
