using System.CommandLine;
using Qplc.Cli.Output;
using Qplc.Cli.Running;
using Qplc.Runtime.Decoding;
using Qplc.Verifier.Comparison;

namespace Qplc.Cli.Checking;

internal sealed class DecodeVerb() : Verb("decode", "Turn a device's counts into QPL values.")
{
    private readonly Argument<string> countsFile = new("counts")
    {
        Description = "Counts, probabilities or a list of shots.",
    };
    private readonly Option<string> against = new("--against")
    {
        Description = "Also test the results against this QPL program.",
    };
    private readonly Option<bool> reverse = new("--reverse-bits")
    {
        Description = "Read the bits of 'result' in the opposite order.",
    };
    private readonly Option<int?> shots = new("--shots")
    {
        Description = "The number of shots that probabilities came from.",
    };

    private readonly Option<string> keys = new Option<string>("--keys")
    {
        Description = "Whether a key without spaces spells 'result' alone, or all the classical bits.",
    }.AcceptOnlyFromAmong("result", "memory");

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, countsFile, against, keys, reverse, shots, .. flags.Program];

    public override int Run(Invocation call)
    {
        if (call.Value(shots) < 1)
            throw new UsageException("--shots must be at least 1");
        var qasm = call.Source();
        Decoder decoder = new(qasm);
        KeyScope? scope = call.Value(keys) is { } name ? Enum.Parse<KeyScope>(name, ignoreCase: true) : null;
        var given = decoder.Read(call.Read(call.Value(countsFile)), scope);
        call.Warn(given.Warnings);
        var counts = call.Value(reverse) ? given.Reversed() : given;
        var observed = decoder.Decode(counts);
        if (call.Value(against) is not { } path)
        {
            call.Output.Write(call.WantsJson ? JsonOutput.Of(observed) : TextOutput.Of(observed));
            return ExitStatus.Success;
        }

        var expected = Expectation.Of(call.Load(call.Read(path)), qasm, decoder.Layout, call.RunOptions());
        var fit = DeviceFit.Of(
            observed,
            expected,
            counts.AreProbabilities ? call.Value(shots) : (long)counts.Total
        );
        var reversed = DeviceFit.Of(decoder.Decode(counts.Reversed()), expected, fit.Shots);
        FitOutput output = new(
            fit,
            fit.PValue(),
            reversed.IsFarBetterThan(fit) ? reversed : null,
            call.Value(reverse)
        );
        call.Output.Write(call.WantsJson ? output.Json(observed) : output.Text());
        if (output.Fits == false)
            return ExitStatus.Failure;
        if (!expected.ReachedLimit)
            return ExitStatus.Success;
        call.Errors.WriteLine(
            $"qplc: {path} reached a limit (see --max-steps) with probability {expected.Unresolved:G3} unlisted"
        );
        return ExitStatus.Limit;
    }
}
