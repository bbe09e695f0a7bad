using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;

namespace Qplc.Language.Tests;

/// <summary>Programs on which a careless front end takes quadratic or exponential time, or overflows its stack.</summary>
public class SizeTests
{
    private static readonly Dictionary<string, Func<string>> Valid = new()
    {
        ["a long list"] = () => $"l = [{Times(49_999, _ => "tt, ")}ff]",
        ["a large number"] = () => "n = 1000000000",
        ["a wide tuple"] = () => $"({Times(4000, i => $"x{i}, ")}y) = ({Times(4000, _ => "tt, ")}ff)",
        ["a long sum"] = () => $"new qbit q; q *= Rz({Times(50_000, _ => "1 + ")}1)",
        ["a long whole sum"] = () => $"n = 1; m = {Times(20_000, _ => "n + ")}1",
        ["many comparisons"] = () => $"a = 1; l = [{Times(2000, _ => "a < a, ")}tt]",
        ["deep loops with copies"] = () =>
            $"n = 1; {Times(300, _ => "do { for i in 0..n do { ")}m = n{Times(300, _ => " } } while ff")}",
        ["inverted default arms"] = () =>
            $"new qbit q; within {{ {Times(60, _ => "case (tt, tt) of { (ff, ff) -> skip | _ -> ")}q *= H{Times(60, _ => " }")} }} do {{ skip }}",
        ["branches among many variables"] = () =>
            Times(10_000, i => $"new qbit q{i}; if tt then {{ x{i} = 0; discard x{i} }}"),
        ["deep branches"] = () => $"{Times(3000, _ => "if tt then { ")}skip{Times(3000, _ => " }")}",
        ["nested default arms"] = () =>
            $"{Times(100, _ => "case (tt, tt) of { (ff, ff) -> skip | _ -> ")}skip{Times(100, _ => " }")}",
        ["doubling data"] = () =>
            $"data D0 = d0; {Times(60, i => $"data D{i + 1} = e{i} | c{i}(D{i}, D{i});")} x = e59; y = copy x",
    };

    private static readonly Dictionary<string, Func<string>> Excessive = new()
    {
        ["parentheses"] = () => $"x = {new string('(', 200_000)}",
        ["lists in lists"] = () => $"x = {new string('[', 600)}tt{new string(']', 600)}",
        ["a long text"] = () => new string(' ', 17 << 20),
        ["blocks"] = () => Times(20_000, _ => "repeat 1 do {"),
        ["doubling values"] = () => $"x = tt; {Times(60, _ => "x = (copy x, x);")}",
        ["doubling aliases"] = () => $"type T0 = bit; {Times(60, i => $"type T{i + 1} = T{i} * T{i};")}",
        ["doubling calls"] = () =>
            $"proc d<A : classical> :: x : A -> y : A * A {{ y = (copy x, x) }} z = {Times(60, _ => "d(")}tt{new string(')', 60)}",
        ["a long pattern"] = () => $"case [tt] of {{ [{Times(5000, _ => "_, ")}_] -> skip | _ -> skip }}",
    };

    public static TheoryData<string> ValidNames => [.. Valid.Keys];

    public static TheoryData<string> ExcessiveNames => [.. Excessive.Keys];

    [Theory]
    [MemberData(nameof(ValidNames))]
    public void ElaboratesALargeProgram(string name)
    {
        var program = Elaborate(Valid[name]());
        Assert.NotEmpty(Assert.IsType<Sequence>(program.Main).Terms);
    }

    [Theory]
    [MemberData(nameof(ExcessiveNames))]
    public void MeetsAStatedLimit(string name)
    {
        var refusal = Assert.Throws<DiagnosticException>(() => Elaborate(Excessive[name]()));
        Assert.True(refusal.IsLimit, refusal.Message);
        Assert.Contains("limit", refusal.Message);
    }

    private static CoreProgram Elaborate(string text) =>
        DeepStack.Continue(() => Frontend.Elaborate(new("test.qpl", text)));

    private static string Times(int count, Func<int, string> part) =>
        string.Concat(Enumerable.Range(0, count).Select(part));
}
