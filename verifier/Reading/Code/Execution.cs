using System.Diagnostics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Code;

/// <summary>
/// The part of running code that needs no quantum state. The simulator and the expansion of a
/// defined gate share it.
/// </summary>
internal static class Execution
{
    /// <summary>Runs the classical instruction at a position, and returns the next one's.</summary>
    public static int RunClassical(Instruction instruction, int position, Memory memory)
    {
        switch (instruction)
        {
            case Jump jump:
                if (jump.Unless is null || !memory.Evaluate(jump.Unless).IsTrue)
                    return jump.Target.Position;
                break;
            case Assign assign:
                var target = memory.Locate(assign.Target);
                memory.Write(assign.Value.Type, target, memory.Evaluate(assign.Value));
                break;
            case Copy copy:
                RunCopy(copy, memory);
                break;
            case Clear clear:
                foreach (var cell in memory.Locate(clear.Target))
                    memory.Erase(cell);
                break;
            case AssertDisjoint assertion:
                RunAssertDisjoint(assertion, memory);
                break;
            case Fail fail:
                throw new DiagnosticException(fail.Fault);
            default:
                throw new UnreachableException();
        }

        return position + 1;
    }

    /// <summary>It is a fault to give one qubit twice to a gate or a call.</summary>
    public static void RequireDistinct(int[] qubits, SourceSpan span)
    {
        // Nearly every gate has one or two qubits, which need no set.
        var areDistinct = qubits switch
        {
            [] or [_] => true,
            [var first, var second] => first != second,
            _ => qubits.Distinct().Count() == qubits.Length,
        };
        if (!areDistinct)
            throw QasmErrors.RepeatedQubit(span);
    }

    private static void RunAssertDisjoint(AssertDisjoint assertion, Memory memory)
    {
        var written = memory.Locate(assertion.Written).ToHashSet();
        if (written.Count < assertion.Written.Length || written.Overlaps(memory.Locate(assertion.Read)))
            throw QasmErrors.OverlappingArrays(assertion.Span);
    }

    private static void RunCopy(Copy copy, Memory memory)
    {
        var targets = memory.Locate(copy.Target);
        var words = Array.ConvertAll(memory.Locate(copy.Source), source => memory[source]);
        foreach (var (target, word) in targets.Zip(words))
            memory[target] = word;
    }
}
