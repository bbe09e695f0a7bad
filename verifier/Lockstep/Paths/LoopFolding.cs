using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Paths;

/// <summary>Steps that a run takes some number of times in a row.</summary>
internal sealed record Stretch(List<Step> Steps, long Count);

/// <summary>Replaces each iteration that has just the gates of the one before it by a count.</summary>
internal sealed class LoopFolding(List<Step> steps)
{
    /// <summary>The other side may have a shorter loop written out.</summary>
    private const int MinCount = 1000;

    /// <summary>By loop head, the index of the first step of the iteration that is running.</summary>
    private readonly Dictionary<object, int> starts = new(ReferenceEqualityComparer.Instance);

    /// <summary>The long loops are at the odd indices, and all that lies between them at the even ones.</summary>
    public static List<Stretch> Unfold(List<Step> folded)
    {
        List<Stretch> stretches = [];
        List<Step> plain = [];
        foreach (var step in folded)
        {
            if (step is not RepeatStep(var length, var count))
            {
                plain.Add(step);
                continue;
            }

            var body = plain[^length..];
            if (count < MinCount)
            {
                for (var i = 1; i < count; i++)
                    plain.AddRange(body);
                continue;
            }

            stretches.Add(new(plain[..^length], Count: 1));
            stretches.Add(new(body, count));
            plain = [];
        }

        return [.. stretches, new(plain, Count: 1)];
    }

    public void AtLoopHead(object head, int iterations)
    {
        if (iterations > 0 && starts.TryGetValue(head, out var start) && start > 0 && start < steps.Count)
            TryFold(start);
        starts[head] = steps.Count;
    }

    private static bool IsSameGate(Step one, Step other)
    {
        if (one is not GateStep a || other is not GateStep b || a.Condition != b.Condition)
            return false;
        return a.Qubits.SequenceEqual(b.Qubits) && a.Matrix.Entries.SequenceEqual(b.Matrix.Entries);
    }

    private void TryFold(int start)
    {
        var length = steps.Count - start;
        if (steps[start - 1] is RepeatStep repeat)
        {
            if (repeat.Length != length || !AreSame(start - 1 - length, start, length))
                return;
            steps.RemoveRange(start, length);
            steps[^1] = repeat with { Count = repeat.Count + 1 };
        }
        else if (start >= length && AreSame(start - length, start, length))
        {
            steps.RemoveRange(start, length);
            steps.Add(new RepeatStep(length, Count: 2));
        }
    }

    private bool AreSame(int one, int other, int length) =>
        Enumerable.Range(0, length).All(i => IsSameGate(steps[one + i], steps[other + i]));

    /// <summary>The gates just before it are applied this many times in all.</summary>
    private sealed record RepeatStep(int Length, long Count) : Step;
}
