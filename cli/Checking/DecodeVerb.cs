using System.CommandLine;
using Qplc.Cli.Running;
using Qplc.Runtime.Decoding;

namespace Qplc.Cli.Checking;

internal sealed class DecodeVerb() : Verb("decode", "Turn a device's counts into QPL values.")
{
    private readonly Argument<string> counts = new("counts") { Description = "A JSON object that maps the bits of 'result' to counts." };

    public override IEnumerable<Symbol> Symbols(Flags flags) => [flags.File, counts];

    public override int Run(Invocation call) => call.Show(Decoder.Decode(call.Source(), Files.Read(call.Value(counts))));
}
