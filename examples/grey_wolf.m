% The grey wolf optimiser as a ceed command, for Octave and MATLAB.
% docs/own-optimizer.md gives the protocol.

% Read with input: Octave's fgetl looks past the end of a line, and would wait for ever.
setup = struct();  % struct of double row vectors, by each line's first word
[key, values] = strtok(input('', 's'));
while ~strcmp(key, 'start')
    setup.(key) = sscanf(values, '%f')';
    [key, values] = strtok(input('', 's'));
end
assert(setup.ceed == 1, 'this script speaks version 1 of ceed''s protocol');
assert(setup.agents >= 3, 'the pack needs at least 3 agents');

rng(setup.seed32);
shape = [setup.agents, setup.dimensions];
wolves = setup.lower + rand(shape) .* (setup.upper - setup.lower);  % double, a point in each row
leaders = zeros(0, setup.dimensions);  % double, the three best points so far
scores = zeros(0, 1);                  % double, their fitness

for iteration = 1:setup.iterations
    wolves = min(max(wolves, setup.lower), setup.upper);

    % Send the points and read their fitness. Lower is better.
    fprintf('evaluate %d\n', setup.agents);
    fprintf([repmat('%.17g ', 1, setup.dimensions), '\n'], wolves');
    if exist('OCTAVE_VERSION', 'builtin'), fflush(stdout); end
    fitness = sscanf(input('', 's'), '%f');  % double column

    [scores, order] = sort([scores; fitness]);
    known = [leaders; wolves];
    leaders = known(order(1:3), :);
    scores = scores(1:3);

    % Each wolf moves to the mean of three points, one about each leader, with a reach that falls from 2 to 0.
    reach = 2 * (1 - iteration / setup.iterations);
    total = zeros(shape);
    for k = 1:3
        distance = abs(2 * rand(shape) .* leaders(k, :) - wolves);
        total = total + leaders(k, :) - reach * (2 * rand(shape) - 1) .* distance;
    end
    wolves = total / 3;
end
