(* edit.sig
 *
 * COPYRIGHT (c) 2026 The Nearby authors.
 *
 * extracted from edit.mldoc (v. 1.0; 2026-03-10)
 *)

signature EDIT =
  sig
    datatype step
      = Keep of char
      | Insert of char
      | Delete of char
      | Replace of char * char
    type script = step list
    exception Mismatch of int

    val distance : string * string -> int
    val similarity : string * string -> real

    val script : string * string -> script
    val cost : script -> int
    val apply : script -> string -> string
    val invert : script -> script
    val toString : script -> string
  end
