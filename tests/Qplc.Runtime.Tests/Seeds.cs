namespace Qplc.Runtime.Tests;

internal static class Seeds
{
    /// <summary>Checks a property on the same random cases in every run. A failure names its seed.</summary>
    public static void ForEach(int cases, Action<Random> property)
    {
        for (var seed = 0; seed < cases; seed++)
        {
            if (Record.Exception(() => property(new(seed))) is { } failure)
                Assert.Fail($"seed {seed}: {failure}");
        }
    }
}
