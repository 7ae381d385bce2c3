// @flow
type Compare = (string, number) => boolean;
