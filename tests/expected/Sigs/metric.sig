(* metric.sig
 *
 * COPYRIGHT (c) 2026 The Nearby authors.
 *
 * extracted from metric.mldoc (v. 1.0; 2026-03-10)
 *)

signature METRIC =
  sig
    type point
    val distance : point * point -> int
  end
