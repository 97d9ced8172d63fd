(* The driver's commands under Poly/ML, where each trial gets a name space over the global one. *)
local
  structure C = PolyML.Compiler

  fun layer lookupOuter =
        let
          val entries = ref []
          fun lookup name =
                case List.find (fn (key, _) => key = name) (!entries) of
                    SOME (_, entry) => SOME entry
                  | NONE => lookupOuter name
        in
          {lookup = lookup, enter = fn entry => entries := entry :: !entries, all = fn () => !entries}
        end

  fun newScope () : PolyML.NameSpace.nameSpace =
        let
          val global = PolyML.globalNameSpace
          val values = layer (#lookupVal global)
          val types = layer (#lookupType global)
          val fixities = layer (#lookupFix global)
          val structures = layer (#lookupStruct global)
          val signatures = layer (#lookupSig global)
          val functors = layer (#lookupFunct global)
        in
          { lookupVal = #lookup values, enterVal = #enter values, allVal = #all values,
            lookupType = #lookup types, enterType = #enter types, allType = #all types,
            lookupFix = #lookup fixities, enterFix = #enter fixities, allFix = #all fixities,
            lookupStruct = #lookup structures, enterStruct = #enter structures, allStruct = #all structures,
            lookupSig = #lookup signatures, enterSig = #enter signatures, allSig = #all signatures,
            lookupFunct = #lookup functors, enterFunct = #enter functors, allFunct = #all functors }
        end

  fun evaluate (scope, printDepth) path =
        let
          val input = TextIO.openIn path
          val line = ref 1
          fun next () =
                case TextIO.input1 input of
                    SOME #"\n" => (line := !line + 1; SOME #"\n")
                  | other => other
          val options =
                [ C.CPNameSpace scope, C.CPFileName path, C.CPLineNo (fn () => !line),
                  C.CPPrintDepth (fn () => printDepth) ]
          fun compile () = PolyML.compiler (next, options) handle Fail _ => raise Mldoc'Driver.Rejected
          fun loop () = if TextIO.endOfStream input then () else (compile () (); loop ())
        in
          (loop () handle e => (TextIO.closeIn input; raise e));
          TextIO.closeIn input
        end

  val scope = ref (newScope ())
  val stackWords = 64 * 1024 * 1024
in
  (* Endless recursion then raises Interrupt, where it would take all memory. *)
  val () = Thread.Thread.setAttributes [Thread.Thread.MaximumMLStack (SOME stackWords)]
  val () = PolyML.print_depth 0
  val () = Mldoc'Driver.serve {
          load = evaluate (PolyML.globalNameSpace, 0),
          make = fn _ => raise Mldoc'Driver.Rejected,
          run = fn path => (scope := newScope (); evaluate (!scope, 0) path),
          ask = fn path => evaluate (!scope, 100) path
        }
end;
