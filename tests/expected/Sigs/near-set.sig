(* near-set.sig
 *
 * COPYRIGHT (c) 2026 The Nearby authors.
 *
 * extracted from near-set.mldoc (v. 1.0; 2026-03-10)
 *)

signature NEAR_SET =
  sig
    type item
    type set
    type match = {item : item, distance : int}

    val empty : set
    val fromList : item list -> set
    val add : set * item -> set

    val size    : set -> int
    val isEmpty : set -> bool

    val member : set * item -> bool
    val fold : (item * 'a -> 'a) -> 'a -> set -> 'a

    val within : int -> set * item -> match list
    val nearest : set * item -> match
  end
