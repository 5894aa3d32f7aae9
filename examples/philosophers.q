// Neighbours never eat together.
A[] forall (i : seat_t) not (Philosopher(i).eating && Philosopher((i + 1) % N).eating)

// At most half of them eat at once.
sup: sum (i : seat_t) Philosopher(i).eating

// If all take their left forks, all starve.
A[] not deadlock
