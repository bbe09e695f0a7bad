using System.Diagnostics;
using System.Text;

namespace Qplc.Cli.Output;

/// <summary>
/// One line on a terminal that says what long work is doing. It gives way to everything else that is written.
/// </summary>
internal sealed class ProgressLine : IProgress<QplProgress>
{
    /// <summary>Work that is quicker than this shows no line.</summary>
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly TextWriter terminal;
    private QplProgress? latest;
    private int drawnWidth;

    /// <param name="terminal">Where the line is drawn.</param>
    /// <param name="isWorking">False if the command starts by waiting for what a person types.</param>
    public ProgressLine(TextWriter terminal, bool isWorking)
    {
        this.terminal = terminal;
        if (isWorking)
            latest = new("working", 0);
    }

    public void Report(QplProgress value)
    {
        lock (gate)
            latest = value;
    }

    public void Draw(TimeSpan elapsed)
    {
        lock (gate)
        {
            if (elapsed < Delay || latest is null)
                return;
            var line = $"qplc: {Describe(latest)} ({(int)elapsed.TotalSeconds} s)";
            terminal.Write($"\r{line.PadRight(drawnWidth)}");
            drawnWidth = Math.Max(drawnWidth, line.Length);
        }
    }

    /// <summary>Takes the line away until there is more news.</summary>
    public void Erase()
    {
        lock (gate)
        {
            if (drawnWidth > 0)
                terminal.Write($"\r{new string(' ', drawnWidth)}\r");
            drawnWidth = 0;
            latest = null;
        }
    }

    /// <summary>Redraws the line until the timer is disposed.</summary>
    public Timer Start()
    {
        var clock = Stopwatch.StartNew();
        return new(_ => Draw(clock.Elapsed), null, Delay, Delay / 5);
    }

    /// <summary>A writer that erases the line before it writes.</summary>
    public TextWriter Before(TextWriter writer) => new ErasingWriter(this, writer);

    private static string Describe(QplProgress progress)
    {
        var percent = Math.Floor(100 * Math.Min(1, progress.Done));
        if (percent >= 1)
            return $"{progress.Activity}, {percent}%";
        return progress.Activity;
    }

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
