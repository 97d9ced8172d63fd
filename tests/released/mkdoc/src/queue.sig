(** Queues that share their tails. *)
signature QUEUE =
sig
  (** A queue of items, oldest first. *)
  type 'a queue

  (** Raised by `front`. *)
  exception Empty

  datatype order =
      Fifo (** as they came *)
    | Lifo

  val empty : 'a queue

  (** `add (q, x)` puts `x` at the back of `q`. See <https://example.org/queues>. *)
  val add : 'a queue * 'a -> 'a queue

  (** Gives the oldest item, as `List.hd` does.
   * @param q the queue
   * @raise Empty if there is none
   *)
  val front : 'a queue -> 'a

  val map : ('a -> 'b) -> 'a queue -> 'b queue
end
