// @flow
function pad(...opts: Array<string>, data: number) {}
