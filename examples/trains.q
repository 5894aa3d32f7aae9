// No train ever finds the gate open, or only just closed.
A[] not Observer.alarm
