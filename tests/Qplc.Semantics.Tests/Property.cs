using Qplc.Fuzz.Generation;

namespace Qplc.Semantics.Tests;

/// <summary>Checks a claim on generated programs. They are the same on every run, which CsCheck's own sampling does not offer.</summary>
internal static class Property
{
    public static List<GeneratedProgram> Programs { get; } =
    [.. Enumerable.Range(1, 500).Select(seed => GeneratedProgram.FromSeed((ulong)seed))];

    /// <summary>A failure shows the smallest program found that still fails.</summary>
    public static void ForAll(int count, Action<GeneratedProgram> claim)
    {
        Exception Failure(GeneratedProgram program) => Record.Exception(() => claim(program));
        if (Programs.Take(count).FirstOrDefault(program => Failure(program) is not null) is not { } failing)
            return;
        var smallest = failing.Shrink(program => Failure(program) is not null);
        Assert.Fail($"{smallest.Text}\n{Failure(smallest)}");
    }
}
