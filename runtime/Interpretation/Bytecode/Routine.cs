using Qplc.Language.Core;

namespace Qplc.Runtime.Interpretation.Bytecode;

/// <summary>
/// A procedure, or the main program, as bytecode. It is lowered when it is first needed, so unused
/// library procedures cost nothing. Each run has its own routines.
/// </summary>
internal sealed class Routine
{
    private const int MainNumber = -1;

    private readonly Lazy<RoutineCode> code;
    private HashSet<Routine>? tailCallClosure;

    private Routine(int number, Procedure? procedure, Func<RoutineCode> lower)
    {
        Number = number;
        Procedure = procedure;
        code = new Lazy<RoutineCode>(lower, isThreadSafe: false);
    }

    /// <summary>The procedure's position among those of the program.</summary>
    public int Number { get; }

    /// <summary>Null for the main program.</summary>
    public Procedure? Procedure { get; }

    public RoutineCode Code => code.Value;

    /// <summary>The main program. The other routines are reached through its calls.</summary>
    public static Routine MainOf(CoreProgram program)
    {
        Dictionary<string, Routine> routines = [];
        foreach (var (name, procedure) in program.Procedures)
        {
            RoutineCode Lower() => Lowering.LowerProcedure(procedure, routines);
            routines[name] = new Routine(routines.Count, procedure, Lower);
        }

        return new Routine(MainNumber, null, () => Lowering.LowerMain(program, routines));
    }

    /// <summary>Whether one or more tail calls can lead from this routine to the other.</summary>
    public bool ReachesByTailCalls(Routine other)
    {
        tailCallClosure ??= FindTailCallClosure();
        return tailCallClosure.Contains(other);
    }

    private HashSet<Routine> FindTailCallClosure()
    {
        HashSet<Routine> reached = [];
        Stack<Routine> pending = new([this]);
        while (pending.TryPop(out var routine))
        {
            foreach (var instruction in routine.Code.Instructions)
            {
                if (instruction.Opcode == Opcode.TailCall && reached.Add(instruction.Callee!))
                    pending.Push(instruction.Callee!);
            }
        }

        return reached;
    }
}
