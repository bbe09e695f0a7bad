namespace Qplc.Language.Tests.Matching;

public class MissingCaseTests
{
    [Theory]
    [InlineData("tt", "ff -> abort", "tt")]
    [InlineData("(tt, tt)", "(ff, _) -> abort | (_, ff) -> abort", "(tt, tt)")]
    [InlineData("3", "0 -> abort | s(s(_)) -> abort", "1")]
    [InlineData("[tt]", "[] -> abort | _ :: _ :: _ -> abort", "[_]")]
    [InlineData("none", "none -> abort | some(ff, _) -> abort", "some(tt, _)")]
    public void NamesAValueThatNoArmMatches(string value, string arms, string example)
    {
        var text = $"data Option = none | some(bit, Nat); case {value} of {arms}";
        var error = Assert.Single(Frontend.Diagnose(new("test.qpl", text)));
        Assert.Equal($"no arm matches {example}", error.Message);
    }
}
