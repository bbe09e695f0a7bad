using Qplc.Api;

namespace Qplc.Cli.Tests.Api;

public class ProbabilityOfTests
{
    private static readonly QplDistribution Distribution = QplProgram
        .FromText(
            """
            import std;
            data Shape = dot | box(Nat, bit);
            l = ghz(2);
            s = box(3, tt);
            r = [2.0, -0.25, 1e-7, 1e22];
            p = (1, ff, ());
            e : Nat + bit = left 2
            """
        )
        .Run(new() { Measure = true })
        .Value;

    [Theory]
    [InlineData("l", "[tt,tt]", 0.5)]
    [InlineData("l", " [ ff , ff ] ", 0.5)]
    [InlineData("l", "[tt, ff]", 0)]
    [InlineData("l", "[]", 0)]
    [InlineData("s", "box(3,tt)", 1)]
    [InlineData("s", "dot", 0)]
    [InlineData("p", "(1,ff,())", 1)]
    [InlineData("e", "left  2", 1)]
    [InlineData("e", "right ff", 0)]
    [InlineData("r", "[2.0,-0.25,1e-07,1e+22]", 1)]
    [InlineData("r", "[2.0, 0.25, 1e-07, 1e+22]", 0)]
    public void SpacingDoesNotMatter(string variable, string value, double expected) =>
        Assert.Equal(expected, Distribution.ProbabilityOf(variable, value), 1e-12);

    [Theory]
    [InlineData("l", "[true, true]")]
    [InlineData("l", "[tt, tt")]
    [InlineData("l", "tt :: tt :: []")]
    [InlineData("l", "11")]
    [InlineData("l", "")]
    [InlineData("s", "box(03, tt)")]
    [InlineData("s", "Box(3, tt)")]
    [InlineData("p", "(1, (ff, ()))")]
    [InlineData("e", "2")]
    [InlineData("r", "[2]")]
    [InlineData("r", "[-0.250]")]
    public void WhatNoResultPrintsIsRefused(string variable, string value) =>
        Assert.Throws<ArgumentException>(() => Distribution.ProbabilityOf(variable, value));

    [Fact]
    public void AnUnknownVariableIsRefused() =>
        Assert.Throws<KeyNotFoundException>(() => Distribution.ProbabilityOf("m", "tt"));
}
