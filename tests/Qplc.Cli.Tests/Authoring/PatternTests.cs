namespace Qplc.Cli.Tests.Authoring;

/// <summary>The tree of tests that nested patterns become, against the plain rule that the first arm to match is taken.</summary>
public class PatternTests : Workspace
{
    private const int Width = 4;

    [Fact]
    public void TheFirstArmThatMatchesIsTaken()
    {
        Random random = new(9);
        var values = Enumerable
            .Range(0, 1 << Width)
            .Select(bits => Enumerable.Range(0, Width).Select(i => (bits >> i) & 1).ToArray())
            .ToList();
        for (var round = 0; round < 40; round++)
        {
            // In an arm, 2 stands for a wildcard.
            var arms = Enumerable.Range(0, 5).Select(_ => random.GetItems([0, 1, 2, 2], Width)).ToList();
            var source = $$"""
                proc pick :: x : bit * bit * bit * bit -> n : Nat, kept : List(bit * bit * bit * bit) {
                  case x of {{string.Concat(
                    arms.Select((arm, i) => $"| {Tuple(arm)} -> n = {i}; kept = [] ")
                )}}
                  | other -> n = 9; kept = [other]
                }
                r = [{{string.Join(", ", values.Select(value => $"pick({Tuple(value)})"))}}]
                """;
            var wanted = values.Select(value =>
                arms.FindIndex(arm =>
                    arm.Zip(value).All(pair => pair.First == 2 || pair.First == pair.Second)
                )
                    is >= 0
                        and var taken
                    ? $"({taken}, [])"
                    : $"(9, [{Tuple(value)}])"
            );
            Assert.Equal(
                $"r=[{string.Join(", ", wanted)}]",
                Assert.Single(Outcomes(Json("run", Save(source))).Keys)
            );
        }
    }

    [Theory]
    [InlineData("data T = s | t; n = 2; case n of 2 -> r = s | _ -> r = t", "r=s")]
    [InlineData("n = 3; case n of 0 -> r = 0 | s(2) -> r = 1 | _ -> r = 2", "r=1")]
    [InlineData("b = tt; case b of tt -> skip | ff -> skip; input r : Nat = 4", "r=4")]
    public void Gives(string source, string result) =>
        Assert.Equal(result, Assert.Single(Outcomes(Json("run", Save(source))).Keys));

    private static string Tuple(int[] bits) =>
        $"({string.Join(", ", bits.Select(bit => bit == 2 ? "_" : bit == 1 ? "tt" : "ff"))})";
}
