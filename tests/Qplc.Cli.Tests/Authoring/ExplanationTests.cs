using System.Globalization;
using System.Text.RegularExpressions;
using Qplc.Language.Diagnostics;

namespace Qplc.Cli.Tests.Authoring;

/// <summary>The examples in the explanations are run by tests/product/docs.test.mjs.</summary>
public class ExplanationTests : Workspace
{
    private static readonly string[] Folders = ["compiler", "runtime", "verifier", "cli"];

    [Fact]
    public void EveryCodeInTheSourcesIsExplained()
    {
        var files = Folders.SelectMany(folder =>
            Directory.GetFiles(InRepository(folder), "*.cs", SearchOption.AllDirectories)
        );
        var codes = files
            .Select(File.ReadAllText)
            .SelectMany(text =>
                from constant in Regex.Matches(text, @"const int (\w+) = (\d+);")
                let use = $@"(\b(Error|Limit)\(|Severity\.\w+,|new(?: Lexer| Tokeniser)?\(source,)\s*{constant.Groups[1]}\b"
                where text.Contains("class Errors", StringComparison.Ordinal) || Regex.IsMatch(text, use)
                select int.Parse(constant.Groups[2].Value, CultureInfo.InvariantCulture)
            );

        Assert.Superset(new HashSet<int> { 1, 204, 1100, 3001, 4003 }, codes.ToHashSet());
        Assert.Empty(codes.Except(Explanations.All.Select(explanation => explanation.Code)));
    }

    [Fact]
    public void EachHasAnExampleAndItsOwnCode()
    {
        Assert.All(Explanations.All, explanation => Assert.Contains("```", explanation.Body));
        Assert.Distinct(Explanations.All.Select(explanation => explanation.Code));
    }
}
