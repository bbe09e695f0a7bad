using Qplc.Language.Core;

namespace Qplc.Runtime.Interpretation;

/// <summary>A procedure, or the main program, as flat code. It is lowered when it is first run.</summary>
internal sealed class Routine
{
    private readonly Lazy<RoutineCode> code;
    private HashSet<Routine>? reachedByTailCalls;

    private Routine(int number, Procedure? procedure, Func<RoutineCode> lower) =>
        (Number, Procedure, code) = (number, procedure, new(lower, isThreadSafe: false));

    /// <summary>The procedure's place in the program.</summary>
    public int Number { get; }

    public Procedure? Procedure { get; }

    public RoutineCode Code => code.Value;

    public static Routine MainOf(CoreProgram program)
    {
        Dictionary<string, Routine> routines = [];
        foreach (var (name, procedure) in program.Procedures)
            routines[name] = new(routines.Count, procedure, () => Lowering.Of(procedure, routines));
        return new(-1, null, () => Lowering.Of(program, routines));
    }

    /// <summary>Whether tail calls can lead from here to <paramref name="other"/>.</summary>
    public bool TailCalls(Routine other)
    {
        if (reachedByTailCalls is null)
        {
            reachedByTailCalls = [];
            for (Stack<Routine> pending = new([this]); pending.TryPop(out var routine); )
            {
                foreach (var call in routine.Code.Instructions)
                {
                    if (call.Opcode == Opcode.TailCall && reachedByTailCalls.Add(call.Callee!))
                        pending.Push(call.Callee!);
                }
            }
        }

        return reachedByTailCalls.Contains(other);
    }
}

/// <summary>A procedure's input is in slot 0.</summary>
internal sealed record RoutineCode(Instruction[] Instructions, int SlotCount);
