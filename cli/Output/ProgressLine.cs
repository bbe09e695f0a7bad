using System.Diagnostics;
using System.Text;
using Activity = Qplc.Runtime.Resources.Activity;

namespace Qplc.Cli.Output;

/// <summary>One line on a terminal that says what long work is doing. It gets out of the way of everything else that is written.</summary>
/// <param name="terminal">Where the line is drawn.</param>
/// <param name="isWorking">False if the command starts by waiting for what a person types.</param>
internal sealed class ProgressLine(TextWriter terminal, bool isWorking)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private Activity? activity = isWorking ? new("working", 0) : null;
    private int drawn;

    public void Hear(Activity news)
    {
        lock (gate)
            activity = news;
    }

    public void Draw(TimeSpan elapsed)
    {
        lock (gate)
        {
            if (elapsed < Patience || activity is not var (name, done))
                return;
            var line =
                $"qplc: {name}{(done >= 0.01 ? $", {Math.Floor(100 * Math.Min(1, done))}%" : "")} ({(int)elapsed.TotalSeconds} s)";
            terminal.Write($"\r{line.PadRight(drawn)}");
            drawn = Math.Max(drawn, line.Length);
        }
    }

    /// <summary>Takes the line away until there is more news.</summary>
    public void Erase()
    {
        lock (gate)
        {
            if (drawn > 0)
                terminal.Write($"\r{new string(' ', drawn)}\r");
            (drawn, activity) = (0, null);
        }
    }

    /// <summary>Redraws the line until the timer is disposed.</summary>
    public Timer Start()
    {
        var clock = Stopwatch.StartNew();
        return new(_ => Draw(clock.Elapsed), null, Patience, Patience / 5);
    }

    /// <summary>A writer that erases the line before it writes.</summary>
    public TextWriter Before(TextWriter writer) => new ErasingWriter(this, writer);

    private sealed class ErasingWriter(ProgressLine line, TextWriter writer) : TextWriter
    {
        public override Encoding Encoding => writer.Encoding;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(string? value)
        {
            line.Erase();
            writer.Write(value);
        }

        public override void Flush() => writer.Flush();
    }
}
