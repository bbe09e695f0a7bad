using System.Globalization;
using System.Text.RegularExpressions;
using Qplc.Language.Diagnostics;

namespace Qplc.Cli.Tests.Authoring;

/// <summary>The examples in the explanations are run by tests/product/docs.test.mjs.</summary>
public class ExplanationTests : Workspace
{
    private static readonly string[] Folders = ["compiler", "runtime", "verifier", "api"];

    [Fact]
    public void EveryCodeInTheSourcesIsExplained()
    {
        var files = Folders.SelectMany(folder =>
            Directory.GetFiles(InRepository(folder), "*.cs", SearchOption.AllDirectories)
        );

        // Each catalogue of diagnostics names its codes so.
        var codes = files
            .SelectMany(path => Regex.Matches(File.ReadAllText(path), @"const int \w+Code = (\d+);"))
            .Select(constant => int.Parse(constant.Groups[1].Value, CultureInfo.InvariantCulture));

        Assert.Superset(new HashSet<int> { 1, 204, 1100, 2001, 2002, 3001, 4003 }, codes.ToHashSet());
        Assert.Empty(codes.Except(Explanations.All.Select(explanation => explanation.Code)));
    }

    [Fact]
    public void EachHasAnExampleAndItsOwnCode()
    {
        Assert.All(Explanations.All, explanation => Assert.Contains("```", explanation.Body));
        Assert.Distinct(Explanations.All.Select(explanation => explanation.Code));
    }
}
