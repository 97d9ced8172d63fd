signature LIMIT = sig
  (* the most items *)
  val limit : int
  val fits : int -> bool
end

functor BoundedFn (L : LIMIT) :> QUEUE = struct end
