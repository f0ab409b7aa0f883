; Which quadratic is nearest to exp on [0, 1]? Minimise
; the error that holds for every x. The best is 0.008756.
(set-info :status sat)
(set-option :delta 0.0001)
(declare-const a Real [-2, 2])
(declare-const b Real [-2, 2])
(declare-const c Real [-2, 2])
(declare-const error Real [0, 1])
(assert (forall ((x Real [0, 1]))
  (<= (abs (- (exp x) (+ (* a x x) (* b x) c))) error)))
(minimize error)
(check-sat)
(get-objectives)
(get-model)
