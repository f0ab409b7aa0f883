; Five discs of radius 0.2 in the unit square, with no
; overlap. The largest radius that fits is about 0.207.
(set-logic QF_NRA)
(set-info :status sat)
(define-fun radius () Real 0.2)
(define-fun inside ((x Real) (y Real)) Bool
  (and (<= radius x (- 1 radius))
       (<= radius y (- 1 radius))))
(define-fun apart
  ((x Real) (y Real) (u Real) (v Real)) Bool
  (>= (+ (* (- x u) (- x u)) (* (- y v) (- y v)))
      (* 4 radius radius)))

(declare-const x1 Real) (declare-const y1 Real)
(declare-const x2 Real) (declare-const y2 Real)
(declare-const x3 Real) (declare-const y3 Real)
(declare-const x4 Real) (declare-const y4 Real)
(declare-const x5 Real) (declare-const y5 Real)

(assert (inside x1 y1))
(assert (inside x2 y2))
(assert (inside x3 y3))
(assert (inside x4 y4))
(assert (inside x5 y5))
(assert (apart x1 y1 x2 y2))
(assert (apart x1 y1 x3 y3))
(assert (apart x1 y1 x4 y4))
(assert (apart x1 y1 x5 y5))
(assert (apart x2 y2 x3 y3))
(assert (apart x2 y2 x4 y4))
(assert (apart x2 y2 x5 y5))
(assert (apart x3 y3 x4 y4))
(assert (apart x3 y3 x5 y5))
(assert (apart x4 y4 x5 y5))
(check-sat)
(get-model)
