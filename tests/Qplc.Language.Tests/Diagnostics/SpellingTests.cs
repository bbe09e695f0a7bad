using Qplc.Language.Diagnostics;

namespace Qplc.Language.Tests.Diagnostics;

public class SpellingTests
{
    [Theory]
    [InlineData("cnot", "CNOT")]
    [InlineData("lenght", "length")]
    [InlineData("ba", "ab")] // A swap is one edit.
    [InlineData("cx", "CY")] // CY and CZ tie.
    [InlineData("True", "tt")]
    [InlineData("false", null)] // Its synonym is not among the names.
    [InlineData("zzzz", null)]
    public void SuggestsTheNearestName(string written, string? expected) =>
        Assert.Equal(expected, Spelling.Nearest(written, ["CZ", "CY", "CNOT", "length", "ab", "tt"]));
}
