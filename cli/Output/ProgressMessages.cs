namespace Qplc.Cli.Output;

/// <summary>Tells a program that runs qplc what long work is doing, a few times a second.</summary>
/// <param name="errors">It is written on another thread, so it must be synchronised.</param>
internal sealed class ProgressMessages(TextWriter errors) : IProgress<QplProgress>
{
    /// <summary>Work that is quicker than this sends nothing.</summary>
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);

    private volatile QplProgress latest = new("working", 0);

    public void Report(QplProgress value) => latest = value;

    public void Send()
    {
        try
        {
            errors.Write(MessageJson.Of(latest));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The work goes on even if nothing listens.
        }
    }

    /// <summary>Sends until the timer is disposed.</summary>
    public Timer Start() => new(_ => Send(), null, Delay, Delay / 5);
}
