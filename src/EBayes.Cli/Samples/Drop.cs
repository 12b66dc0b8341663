namespace EBayes.Cli.Samples;

/// <summary>A fall of a survival curve, from Before to After, somewhere between two times; at one time if those are equal.</summary>
internal readonly record struct Drop(double Lower, double Upper, double Before, double After)
{
    public bool IsAtOneTime => Lower == Upper;
}
