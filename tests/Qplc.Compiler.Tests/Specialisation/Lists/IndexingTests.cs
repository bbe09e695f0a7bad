using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using static Qplc.Compiler.Tests.Specialisation.EveryTarget;

namespace Qplc.Compiler.Tests.Specialisation.Lists;

public class IndexingTests
{
    /// <summary>Each qubit is in a state of its own, so that any mix-up shows.</summary>
    private const string Distinct = "for k in 0..#l do { l[k] *= Ry(0.4 + k) } ";

    private const string Entangle =
        "proc f :: a : qbit, b : qbit -> a : qbit, b : qbit { a *= T; a, b *= CX } ";

    [Theory]
    [InlineData("l[i] *= H")]
    [InlineData("l[i], l[i + 1] *= CX")]
    [InlineData("l[i], l[j] *= CX")]
    [InlineData("l[2], l[i], l[j] *= CCX")]
    [InlineData("f(&l[j], &l[i])")]
    [InlineData("reset l[i]")]
    [InlineData("if toss() then { reset l[1] }")]
    [InlineData("for k in 0..j do { l[k] *= H }")]
    [InlineData("while toss() do { l[i] *= X; i = (i + 1) % 3 }", false)]
    public void QubitsAtMeasuredIndices(string statement, bool onEveryTarget = true)
    {
        var text = $"{Entangle} l = new qbit[3]; {Distinct} i = roll(2); j = roll(2); {statement}";
        if (onEveryTarget)
            Verify(text);
        else
            Verified(text, Target.Qiskit);
    }

    [Theory]
    [InlineData("x = l[i]")]
    [InlineData("l[i] = (9, ff)")]
    [InlineData("l[i] = l[1]; x = l[2]")]
    public void ClassicalItemsAtMeasuredIndices(string statement) =>
        Verify($"l = [(3, tt), (roll(1), toss()), (7, ff)]; i = roll(2); {statement}");

    [Theory]
    [InlineData("l *= H; m = measure l")]
    [InlineData("l[1] *= H")]
    [InlineData("l[i] *= H")]
    [InlineData("if toss() then { l = new qbit :: l } l[0], l[i] *= CX")]
    [InlineData("m = measure l; x = m[i]; m[0] = tt")]
    public void AListOfMeasuredLength(string statement) =>
        Verify($"l = new qbit[roll(2)]; {Distinct} i = roll(1); {statement}");

    [Fact]
    public void ItemsThatHoldQubitsAndBits() =>
        Verify(
            "proc g :: p : qbit * bit -> p : qbit * bit { (q, b) = p; if b then { q *= H } p = (q, !b) } "
                + "l = [(new qbit, tt), (new qbit, ff), (new qbit, toss())]; i = roll(2); g(&l[i])"
        );

    [Fact]
    public void AListOfMeasuredLengthIsWalkedWithNoLoopOrIndex()
    {
        var file = Compiled("l = new qbit[roll(3)]; l *= H; m = measure l", Target.Qdk);
        Assert.DoesNotContain("while", file);
        Assert.DoesNotContain("swap", file);
    }

    [Fact]
    public void AGateAtAMeasuredIndexNeedsNoSwap()
    {
        var file = Compiled("l = new qbit[8]; i = roll(3); l[i] *= H", Target.Qiskit);
        Assert.DoesNotContain("swap", file);
    }

    [Fact]
    public void LongListsKeepTheirItemsThroughUpdatesAndJoins() =>
        Verify(
            "l = [k * k for k in 0..70]; for k in 0..70 do { l[k] = l[k] + l[(k * 7) % 70] } "
                + "if toss() then { l[40] = 1 } else { l[3] = 2 } l = 5 :: l; l[60] = l[20]; "
                + "if toss() then { l = 6 :: l } case l of nil -> skip | _ :: rest -> l = rest"
        );

    [Fact]
    public void TheWorkOfIndexingIsLinear()
    {
        const int Length = 3000;
        var program = Program(
            $"l = new qbit[{Length}]; for i in 1..#l do {{ reset l[i]; l[i - 1], l[i] *= CX }}"
        );
        var file = program.Compile(new PipelineOptions { MaxSteps = 150 * Length, Validate = false });
        Assert.Equal(Length - 1, Count(file.Text, "cx "));
    }
}
