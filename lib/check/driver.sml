(* What `mldoc check --compile` runs, followed by the file for one compiler.
 *
 * The file "plan" holds a marker, the manual's root, and then a command and a path on each line,
 * all with SML's escapes:
 *
 *   load  a file of the library     run  the first file of a trial, in a scope of its own
 *   make  a CM file                 ask  a further file in that scope, whose values are printed
 *
 * The driver answers once on starting and once for each command, with a line of the marker and
 * "ok", "rejected" or "raised MESSAGE". It is compiled before the library, which so cannot
 * change its meaning.
 *)
structure Mldoc'Driver =
  struct
    datatype 'a outcome = Returned of 'a | Raised of exn
    exception Rejected
    exception Differs

    fun attempt f = Returned (f ()) handle e => Raised e
    fun result (Returned value) = value
      | result (Raised e) = raise e
    fun beside (outcome : 'a outcome, expected : 'a) = (outcome, expected)

    fun serve {load, make, run, ask} =
          let
            val plan = TextIO.openIn "plan"
            val lines = String.tokens (fn c => c = #"\n") (TextIO.inputAll plan)
            val (marker, root, commands) =
                  case List.mapPartial String.fromString lines of
                      marker :: root :: commands => (marker, root, commands)
                    | _ => raise Fail "the plan is cut short"
            val scratch = OS.FileSys.getDir ()
            val output = TextIO.getOutstream TextIO.stdOut

            fun answer text = (
                  TextIO.flushOut TextIO.stdOut;
                  TextIO.setOutstream (TextIO.stdOut, output);
                  print (concat ["\n", marker, " ", text, "\n"]))

            fun dispatch ("load", path) = (OS.FileSys.chDir root; load path)
              | dispatch ("make", path) = (OS.FileSys.chDir scratch; make path)
              | dispatch ("run", path) = (OS.FileSys.chDir scratch; run path)
              | dispatch (_, path) = (OS.FileSys.chDir scratch; ask path)

            fun obey line =
                  let
                    val (command, rest) = Substring.splitl Char.isAlpha (Substring.full line)
                    val path = Substring.string (Substring.triml 1 rest)
                    val oneLine = String.map (fn c => if Char.isCntrl c then #" " else c)
                  in
                    answer (
                      (dispatch (Substring.string command, path); "ok")
                        handle Rejected => "rejected"
                             | e => "raised " ^ oneLine (exnMessage e))
                  end
          in
            answer "ok";
            List.app obey commands;
            OS.Process.terminate OS.Process.success : unit
          end
  end;
