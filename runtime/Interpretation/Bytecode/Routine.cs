using Qplc.Language.Core;
using Qplc.Runtime.Diagnostics;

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
    private bool? isRecursive;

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

    /// <summary>Whether one or more calls can lead from this routine back to it.</summary>
    public bool IsRecursive => isRecursive ??= FindReachable(Opcode.Call, Opcode.TailCall).Contains(this);

    /// <summary>The main program. The other routines are reached through its calls.</summary>
    public static Routine MainOf(CoreProgram program)
    {
        program.RequireClosed();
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
        tailCallClosure ??= FindReachable(Opcode.TailCall);
        return tailCallClosure.Contains(other);
    }

    /// <summary>The routines that one or more calls of these kinds can lead to.</summary>
    public HashSet<Routine> FindReachable(params ReadOnlySpan<Opcode> calls)
    {
        HashSet<Routine> reached = [];
        Stack<Routine> pending = new([this]);
        while (pending.TryPop(out var routine))
        {
            foreach (var instruction in routine.Code.Instructions)
            {
                if (calls.Contains(instruction.Opcode) && reached.Add(instruction.Callee!))
                    pending.Push(instruction.Callee!);
            }
        }

        return reached;
    }
}
