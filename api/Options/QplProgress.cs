namespace Qplc.Api;

/// <summary>News from long work.</summary>
public sealed class QplProgress
{
    /// <summary>Describes work under way.</summary>
    /// <param name="activity">What is being done.</param>
    /// <param name="done">The fraction of it that is done.</param>
    public QplProgress(string activity, double done)
    {
        Activity = activity;
        Done = done;
    }

    /// <summary>What is being done, such as <c>sampling</c>.</summary>
    public string Activity { get; }

    /// <summary>The fraction of it that is done, from 0 to 1.</summary>
    public double Done { get; }
}
