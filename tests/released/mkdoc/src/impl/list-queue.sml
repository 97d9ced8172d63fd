(** Two lists, back to back. *)
structure ListQueue :> QUEUE = struct end
