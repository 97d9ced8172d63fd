(* The driver's commands under SML/NJ. It uses none of the compiler's own libraries, which Debian
 * packages apart, so each trial comes wrapped in a `local` that keeps its names to itself.
 *)
local
  (* `use` wraps what the code raises in an exception that has no public name. *)
  fun explain e =
        case exnName e of
            "ExnDuringExecution" => unwrap e
          | "Error" => Mldoc'Driver.Rejected
          | "Compile" => Mldoc'Driver.Rejected
          | _ => e
  and unwrap e =
        if exnName e = "ExnDuringExecution"
          then unwrap (Unsafe.cast (Unsafe.Object.nth (Unsafe.Object.toObject e, 1)))
          else e

  fun evaluate path = ignore (use path) handle e => raise explain e
in
  val () = Mldoc'Driver.serve {
          load = evaluate,
          make = fn path => if CM.make path then () else raise Mldoc'Driver.Rejected,
          run = evaluate,
          ask = evaluate
        }
end;
